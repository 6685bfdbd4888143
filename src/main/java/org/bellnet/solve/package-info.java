/** Solves an MDP to a proven tolerance on a sparse, multi-threaded JVM kernel. Uses no DJL. */
@NullMarked
package org.bellnet.solve;

import org.jspecify.annotations.NullMarked;
