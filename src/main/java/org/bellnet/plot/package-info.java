/** Draws solutions and training runs as PNG or SVG files. Needs no display. */
@NullMarked
package org.bellnet.plot;

import org.jspecify.annotations.NullMarked;
