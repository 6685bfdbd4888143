/** Not API: file handling shared with other packages. */
@NullMarked
package org.bellnet.io.internal;

import org.jspecify.annotations.NullMarked;
