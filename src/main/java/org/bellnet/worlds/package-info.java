/** Built-in MDPs to try, train on and benchmark. */
@NullMarked
package org.bellnet.worlds;

import org.jspecify.annotations.NullMarked;
