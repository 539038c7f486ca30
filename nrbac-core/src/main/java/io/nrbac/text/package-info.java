/** Reading and showing people's text: decoding, escapes, quoting, and errors that say where. */
@NullMarked
package io.nrbac.text;

import org.jspecify.annotations.NullMarked;
