package vergence.study;

import com.fasterxml.jackson.annotation.JsonProperty;

/** How a participant answers. Both kinds show five labels. */
public enum RatingKind {
    /** A continuous slider. */
    @JsonProperty("sscqs")
    SSCQS(0, 100),
    /** Five categories. */
    @JsonProperty("acr")
    ACR(1, 5);

    private final int bottom;
    private final int top;

    RatingKind(int bottom, int top) {
        this.bottom = bottom;
        this.top = top;
    }

    public int bottom() {
        return bottom;
    }

    public int top() {
        return top;
    }
}
