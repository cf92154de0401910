package vergence.study;

/** The event fired when a draft opens, inside the transaction that opens it. */
public record StudyOpened(Study study) {}
