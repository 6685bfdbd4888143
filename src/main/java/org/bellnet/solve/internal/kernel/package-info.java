/** Not API: the sparse kernel, which backs up values in float64 and filters in float32. */
@NullMarked
package org.bellnet.solve.internal.kernel;

import org.jspecify.annotations.NullMarked;
