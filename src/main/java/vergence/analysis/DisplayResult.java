package vergence.analysis;

/** A scale scored and screened on the ratings that were given on one kind of display. */
public record DisplayResult(String display, ScaleResult result) {}
