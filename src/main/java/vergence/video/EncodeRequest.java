package vergence.video;

import java.util.List;

/** All the views wanted from one source, each scaled down to fit inside {@code fit}. */
public record EncodeRequest(Footage footage, Handling handling, Trim trim, Size fit, List<ViewRequest> views) {
    public EncodeRequest {
        views = List.copyOf(views);
    }

    public EncodeRequest(Footage footage, Trim trim, Size fit, List<ViewRequest> views) {
        this(footage, Handling.NONE, trim, fit, views);
    }
}
