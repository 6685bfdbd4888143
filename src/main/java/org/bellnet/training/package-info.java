/** Learns the coefficients of a BellNet with DJL, in runs that can be stopped and resumed. */
@NullMarked
package org.bellnet.training;

import org.jspecify.annotations.NullMarked;
