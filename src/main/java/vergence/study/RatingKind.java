package vergence.study;

import com.fasterxml.jackson.annotation.JsonProperty;

/** How a participant answers. Every kind shows five labels. */
public enum RatingKind {
    /** A continuous slider. */
    @JsonProperty("sscqs")
    SSCQS(0, 100, 1),
    /** Five categories. */
    @JsonProperty("acr")
    ACR(1, 5, 1),
    /** A slider along the five categories. */
    @JsonProperty("acr-fractional")
    ACR_FRACTIONAL(1, 5, 10);

    private final int bottom;
    private final int top;
    private final int stepsPerPoint;

    RatingKind(int bottom, int top, int stepsPerPoint) {
        this.stepsPerPoint = stepsPerPoint;
        this.bottom = bottom;
        this.top = top;
    }

    public int bottom() {
        return bottom;
    }

    /** 1 where scores are whole numbers, and 10 where they go in tenths. */
    public int stepsPerPoint() {
        return stepsPerPoint;
    }

    public int top() {
        return top;
    }
}
