package vergence.video;

import java.util.Map;
import java.util.function.DoubleConsumer;

/**
 * Work that {@link ChildJvm} runs in a process of its own. An implementation needs a constructor without parameters,
 * and its input and output must survive a round trip through Jackson. It cannot use the server's frameworks.
 */
public interface ChildTask<I, O> {
    Class<I> inputType();

    Class<O> outputType();

    /** Variables to set for the child, for libraries that read them only at launch. */
    default Map<String, String> environment() {
        return Map.of();
    }

    /**
     * Does the work. A {@link VideoException} reaches the parent with its message. Files marked with
     * {@link java.io.File#deleteOnExit} are deleted only if the child is abandoned before the task ends.
     *
     * @param progress takes the share done, from 0 to 1; each call also shows that the task has not stalled
     */
    O run(I input, DoubleConsumer progress) throws Exception;
}
