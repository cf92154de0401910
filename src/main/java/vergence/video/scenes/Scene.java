package vergence.video.scenes;

import vergence.video.frames.FrameRate;
import vergence.video.frames.Picture;

/** Draws any frame of a rendered clip, the same every time. */
public interface Scene {
    FrameRate RATE = new FrameRate(25, 1);
    /** The size in which scenes are laid out. They are drawn at any size of this shape. */
    int DESIGN_WIDTH = 720;

    int DESIGN_HEIGHT = 480;

    Picture draw(int frame, boolean leftEye);
}
