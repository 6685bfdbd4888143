/** Not API: the files of a model folder. */
@NullMarked
package org.bellnet.model.internal;

import org.jspecify.annotations.NullMarked;
