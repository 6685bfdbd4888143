/** Not API: what the other packages need of the solver. */
@NullMarked
package org.bellnet.solve.internal;

import org.jspecify.annotations.NullMarked;
