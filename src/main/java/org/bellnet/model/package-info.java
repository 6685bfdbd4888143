/** Saves, loads and exports trained networks, and runs them as DJL predictors. */
@NullMarked
package org.bellnet.model;

import org.jspecify.annotations.NullMarked;
