/** Not API: the arrays and row checks that readers, solvers and layers share. */
@NullMarked
package org.bellnet.mdp.internal;

import org.jspecify.annotations.NullMarked;
