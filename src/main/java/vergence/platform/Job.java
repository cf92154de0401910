package vergence.platform;

/** A kind of background work. Any bean of this type is found by {@link Jobs}. */
public interface Job {
    /** Stored with queued work, so it never changes. */
    String name();

    /**
     * Runs again after a stop, a crash or an exception, so it must be safe to repeat. It writes to the database in
     * transactions on the calling thread, which fail to commit once another node has taken the job over.
     */
    void run(String id) throws Exception;

    /** Called instead of a further try, once {@link #run} has thrown several times in a row. */
    void giveUp(String id, Exception cause);
}
