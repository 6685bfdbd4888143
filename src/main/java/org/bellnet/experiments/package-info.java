/** Reruns the paper's experiments beside fair baselines, and writes their tables and figures. */
@NullMarked
package org.bellnet.experiments;

import org.jspecify.annotations.NullMarked;
