package fixlab.engine.table;

/** A labelled line below a table, such as "cycles" and "least 20, mean 20, most 20". */
public record Fact(String label, String text) {}
