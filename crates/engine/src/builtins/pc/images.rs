//! Passes the arguments of the statements and functions for images to the screen.
//!
//! Invariant: an image is counted as the program's memory before it is made, and lasts until the run ends.

use super::call::{Call, illegal, refused, with_screen};
use crate::runtime::failure::Fallible;
use goto10_screen::Image;
use goto10_screen::pc::{ImageFormat, ImagePart, Images, NO_IMAGE, Refusal, Screen};
use goto10_syntax::quote;

/// The modes that _LOADIMAGE takes. A picture is kept in full colour whichever is given.
const PICTURE_MODES: [f64; 3] = [32.0, 33.0, 256.0];
/// Decoding a pixel is about as much work as handling this many bytes.
const DECODING_WORK: usize = 16;

impl Call<'_> {
    fn with_images<T>(
        &mut self,
        act: impl FnOnce(&mut Images, &mut Screen) -> Result<T, Refusal>,
    ) -> Fallible<T> {
        let images = &mut self.state.pc.game.images;
        let result = with_screen(self.host, self.program, |screen| act(images, screen));
        self.screen(|_| ());
        result.map_err(refused)
    }

    /// SCREEN, in a dialect where it also takes an image.
    pub fn screen_or_image(&mut self) -> Fallible<()> {
        let [mode, burst, active, visible] = [0, 1, 2, 3].map(|position| self.optional(position));
        self.with_images(|images, screen| images.screen(screen, mode, burst, active, visible))
    }

    fn count_image(&mut self, format: ImageFormat) -> Fallible<()> {
        self.state.meter.charge(format.bytes());
        self.state.meter.replace(0, format.bytes())
    }

    pub fn new_image(&mut self) -> Fallible<f64> {
        let (width, height, mode) = (self.number(0), self.number(1), self.optional(2));
        let format = self.try_screen(|screen| ImageFormat::new(screen, width, height, mode))?;
        self.count_image(format)?;
        Ok(self.state.pc.game.images.create(format))
    }

    /// Gives the handle of a picture file, or says why it cannot and gives -1, which the program may test for.
    pub fn load_image(&mut self) -> Fallible<f64> {
        if self.optional(1).is_some_and(|mode| !PICTURE_MODES.contains(&mode)) {
            return Err(illegal("the mode of a picture is 32 or 256"));
        }
        let name = self.text(0).to_owned();
        let bytes = self.find_path(&name).and_then(|found| self.read_whole(&found));
        let decoded = bytes.map_err(|failure| failure.cause).and_then(|bytes| {
            Image::decode(&bytes).map_err(|cause| format!("cannot load {}: {cause}", quote(&name)))
        });
        match decoded {
            Ok(picture) => {
                self.count_image(ImageFormat::of(&picture))?;
                self.state.meter.charge(DECODING_WORK * picture.width * picture.height);
                Ok(self.state.pc.game.images.load(&picture))
            }
            Err(cause) => {
                self.host.notice(&format!("_LOADIMAGE gives -1: {cause}"));
                Ok(NO_IMAGE)
            }
        }
    }

    pub fn image_size(&mut self) -> Fallible<[usize; 2]> {
        let handle = self.optional(0);
        self.with_images(|images, screen| images.size(screen, handle))
    }

    pub fn print_string(&mut self) -> Fallible<()> {
        let (x, y, text, handle) =
            (self.number(0), self.number(1), self.text(2).to_owned(), self.optional(3));
        self.with_images(|images, screen| images.print_at(screen, handle, x, y, &text))
    }

    /// _PUTIMAGE, whose arguments are the target's corners, the two handles, and the source's corners.
    pub fn copy_image(&mut self) -> Fallible<()> {
        let corner = |first: usize| self.has(first + 1).then(|| self.position(first));
        let part = |handle, first| ImagePart {
            handle: self.optional(handle),
            from: corner(first),
            to: corner(first + 3),
        };
        let (source, target) = (part(6, 8), part(7, 0));
        self.with_images(|images, screen| images.put(screen, source, target))
    }
}
