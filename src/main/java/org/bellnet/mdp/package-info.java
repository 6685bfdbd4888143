/** The immutable sparse {@link org.bellnet.mdp.Mdp}, its builder and its checks. */
@NullMarked
package org.bellnet.mdp;

import org.jspecify.annotations.NullMarked;
