package vergence.objective;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The eleven content features. */
public enum Feature {
    SI("SI"),
    TI("TI"),
    DISPARITY_MEAN("Disparity mean"),
    DISPARITY_MEDIAN("Disparity median"),
    DISPARITY_SD("Disparity SD"),
    DISPARITY_KURTOSIS("Disparity kurtosis"),
    DISPARITY_SKEWNESS("Disparity skewness"),
    LAPLACIAN_MEAN("Laplacian mean"),
    LAPLACIAN_SD("Laplacian SD"),
    LAPLACIAN_KURTOSIS("Laplacian kurtosis"),
    LAPLACIAN_SKEWNESS("Laplacian skewness");

    private final String title;

    Feature(String title) {
        this.title = title;
    }

    /** Its name in files. */
    @JsonValue
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return title;
    }
}
