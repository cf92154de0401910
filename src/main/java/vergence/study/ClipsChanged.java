package vergence.study;

/** The event fired when a draft is created or its design or files change, inside the transaction of the change. */
public record ClipsChanged(Study study) {}
