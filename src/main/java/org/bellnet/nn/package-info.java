/** BellNet as a DJL block, and an MDP as its input tensors. */
@NullMarked
package org.bellnet.nn;

import org.jspecify.annotations.NullMarked;
