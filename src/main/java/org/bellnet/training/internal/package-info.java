/** Not API: the training loop, its recipes and its checkpoints. */
@NullMarked
package org.bellnet.training.internal;

import org.jspecify.annotations.NullMarked;
