package vergence.video;

/** Draws any frame of a rendered clip, the same every time. */
interface Scene {
    Rate RATE = new Rate(25, 1);
    /** The size in which scenes are laid out. They are drawn at any size of this shape. */
    Size DESIGN = new Size(720, 480);

    Picture draw(int frame, Eye eye);
}
