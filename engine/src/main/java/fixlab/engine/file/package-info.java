/** Writes files whole and never over a user's work, and the JSON and hashes that go in them. */
@NullMarked
package fixlab.engine.file;

import org.jspecify.annotations.NullMarked;
