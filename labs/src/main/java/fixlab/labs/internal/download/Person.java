package fixlab.labs.internal.download;

import java.util.List;

/**
 * Who handed something in.
 *
 * @param key the same for all of one person's files, and for no one else's
 * @param label their id in the grades, unless a folder, a zip or a notebook gives them one
 * @param name empty if the download has none
 * @param ids what a gradebook may know them by; one that they lack is empty
 */
public record Person(String key, String label, String name, List<String> ids) {
  static Person of(String id, String label, String name) {
    return new Person(id, label, name, List.of(id));
  }
}
