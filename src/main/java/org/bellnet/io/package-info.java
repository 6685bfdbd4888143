/** Reads the MDP files users have, and writes MDPs and results. */
@NullMarked
package org.bellnet.io;

import org.jspecify.annotations.NullMarked;
