package vergence.panel.checks;

import jakarta.persistence.Embeddable;

/**
 * The browser's window, in CSS pixels.
 *
 * @param pictureHeight of one view of the study's clips, as they will be shown in it
 */
@Embeddable
record Window(double windowWidth, double windowHeight, double pixelRatio, double pictureHeight) {
    static final int MOST_PIXELS = 20_000;

    void check() {
        Figures.within("windowWidth", windowWidth, 1, MOST_PIXELS);
        Figures.within("windowHeight", windowHeight, 1, MOST_PIXELS);
        Figures.within("pixelRatio", pixelRatio, 0.1, 10);
        Figures.within("pictureHeight", pictureHeight, 1, MOST_PIXELS);
    }
}
