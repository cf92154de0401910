package vergence.objective;

/** Scores, settings or a model that cannot be used. The message names the cause and is fit to show to a researcher. */
public final class UnusableDataException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnusableDataException(String message) {
        super(message);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
