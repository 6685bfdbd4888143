/** Not API: the panels that pictures are put together from. */
@NullMarked
package org.bellnet.plot.internal;

import org.jspecify.annotations.NullMarked;
