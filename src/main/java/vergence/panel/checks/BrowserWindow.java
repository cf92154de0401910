package vergence.panel.checks;

import jakarta.persistence.Embeddable;

/**
 * The browser's window, in CSS pixels.
 *
 * @param pictureHeight of one view of the study's clips, as they will be shown in it
 */
@Embeddable
record BrowserWindow(double windowWidth, double windowHeight, double pixelRatio, double pictureHeight) {
    static final int MOST_PIXELS = 20_000;

    void check() {
        Plausibility.within("windowWidth", windowWidth, 1, MOST_PIXELS);
        Plausibility.within("windowHeight", windowHeight, 1, MOST_PIXELS);
        Plausibility.within("pixelRatio", pixelRatio, 0.1, 10);
        Plausibility.within("pictureHeight", pictureHeight, 1, MOST_PIXELS);
    }
}
