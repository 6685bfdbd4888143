/** Not API: sparse products on tensors, and the handling of their memory. */
@NullMarked
package org.bellnet.nn.internal;

import org.jspecify.annotations.NullMarked;
