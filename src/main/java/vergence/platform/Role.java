package vergence.platform;

/** What a process does in an installation of several. */
public enum Role {
    ALL,
    /** Answers requests, and leaves queued jobs to others. */
    WEB,
    /** Runs jobs, and answers only for its health and metrics. */
    WORKER
}
