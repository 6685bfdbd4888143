/** The command line: each command parses, calls the library and prints. */
@NullMarked
package org.bellnet.cli;

import org.jspecify.annotations.NullMarked;
