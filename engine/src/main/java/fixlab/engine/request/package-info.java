/**
 * What a user asks for, in the one form that every front end builds. Start at {@link
 * fixlab.engine.request.Request}.
 */
@NullMarked
package fixlab.engine.request;

import org.jspecify.annotations.NullMarked;
