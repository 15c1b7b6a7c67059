use crate::support::*;
use goto10_screen::Image;
use goto10_screen::pc::{Brush, ImageFormat, ImagePart, Images, LineShape, Look, PutAction, Screen};

const RED: u32 = 0xFFFF_0000;
const HALF_BLUE: u32 = 0x8000_00FF;

fn full_colour() -> (Screen, Images) {
    let (mut screen, images) = in_image(40, 32, 32);
    screen.cls(None).unwrap();
    (screen, images)
}

fn pixel(screen: &Screen, x: u8, y: u8) -> u32 {
    screen.point(x.into(), y.into()).unwrap() as i32 as u32
}

fn part(handle: Option<f64>, corners: &[[i32; 2]]) -> ImagePart {
    let corner = |nth: usize| corners.get(nth).map(|&[x, y]| at(x, y));
    ImagePart { handle, from: corner(0), to: corner(1) }
}

#[test]
fn a_colour_may_have_a_sign_or_not_and_is_blended_by_its_alpha() {
    let (mut screen, _) = full_colour();
    screen.pset(at(0, 0), some(RED)).unwrap();
    screen.pset(at(1, 0), some(-65536)).unwrap();
    screen.line(Some(at(1, 0)), at(2, 0), some(HALF_BLUE), LineShape::FilledBox, None).unwrap();
    assert_eq!(screen.point(0.0, 0.0), Ok(-65536.0));
    assert_eq!([1, 2].map(|x| pixel(&screen, x, 0)), [0xFF7F_0080, 0xFF00_0080]);
    assert_eq!(screen.to_rgba(Look::default())[..8], [255, 0, 0, 255, 127, 0, 128, 255]);
    assert_eq!(fault(screen.pset(at(0, 0), Some(4_294_967_296.0))), OVERFLOW);
    assert_eq!(fault(screen.palette(Some((1.0, 1.0)))), BAD);
}

#[test]
fn a_translucent_colour_on_a_new_image_stays_translucent() {
    let (mut screen, _) = in_image(40, 32, 32);
    let twice = [(); 2].map(|()| screen.pset(at(0, 0), some(HALF_BLUE)).map(|()| pixel(&screen, 0, 0)));
    assert_eq!(twice, [Ok(HALF_BLUE), Ok(0xC000_00FF)]);
}

#[test]
fn paint_blends_each_pixel_once_however_it_goes_round() {
    let (mut screen, _) = full_colour();
    screen.line(Some(at(9, 9)), at(20, 20), some(RED), LineShape::Box, None).unwrap();
    let mut paint = screen.paint(at(0, 0), Brush::Colour(some(HALF_BLUE)), some(RED), None).unwrap();
    while !paint.advance(&mut screen, 1) {}
    let painted = (0..32)
        .flat_map(|y| (0..40).map(move |x| (x, y)))
        .filter(|&(x, y)| pixel(&screen, x, y) == 0xFF00_0080);
    assert_eq!(painted.count(), 40 * 32 - 12 * 12);
}

#[test]
fn draw_get_and_put_work_in_full_colour() {
    let (mut screen, _) = full_colour();
    draw(&mut screen, "BM0,0 C4294901760 R1 BR1 C-16711936 R1", usize::MAX).unwrap();
    let picture = screen.get(at(1, 0), at(2, 0), 12).unwrap();
    assert_eq!(picture, [2, 0, 1, 0, 0, 0, 255, 255, 0, 255, 0, 255]);
    let after_each =
        [(); 2].map(|()| screen.put(at(5, 5), &picture, PutAction::Xor).map(|()| pixel(&screen, 5, 5)));
    assert_eq!(after_each, [Ok(RED), Ok(0xFF00_0000)]);
}

#[test]
fn text_goes_anywhere_and_may_have_no_background() {
    let (mut screen, _) = full_colour();
    screen.cls_to(None, RED.into()).unwrap();
    screen.color(some(-1), some(0), None).unwrap();
    screen.print_at(-5.0, 15.0, "█ ok and more").unwrap();
    assert_eq!([[2, 14], [2, 15], [3, 15]].map(|[x, y]| pixel(&screen, x, y)), [RED, u32::MAX, RED]);
    assert_eq!((screen.rows_as_text()[1].as_str(), screen.cursor_column()), (" ok a", 1));
}

#[test]
fn an_image_is_stretched_mirrored_and_clipped() {
    let (mut screen, mut images) = in_image(40, 32, 256);
    (1..=3).for_each(|x| screen.pset(at(x - 1, 9), some(x)).unwrap());
    let sprite = Some(images.create(ImageFormat::new(&screen, 3.0, 1.0, None).unwrap()));
    images.put(&mut screen, part(None, &[[0, 9], [2, 9]]), part(sprite, &[])).unwrap();
    for corners in [&[[1, 0]][..], &[[5, 1], [0, 1]], &[[-1, 2]], &[[-9_000_000, 3], [9_000_000, 3]]] {
        images.put(&mut screen, part(sprite, &[]), part(None, corners)).unwrap();
    }
    images.put(&mut screen, part(None, &[[1, 0], [3, 0]]), part(None, &[[2, 4]])).unwrap();
    assert_picture(&screen, &[".123...", "332211.", "23.....", "2222222", "..123.."]);
}

#[test]
fn a_picture_file_takes_the_nearest_colours_of_a_palette() {
    let picture = Image::decode(include_bytes!("../../../../tests/pictures/quarters.png")).unwrap();
    let ((mut full, mut images), mut paletted) = (full_colour(), in_qbasic(12));
    let handle = Some(images.load(&picture));
    assert_eq!(images.size(&full, handle), Ok([picture.width, picture.height]));
    for screen in [&mut full, &mut paletted] {
        images.put(screen, part(handle, &[]), part(None, &[[0, 0]])).unwrap();
    }
    assert_eq!((pixel(&full, 0, 0), pixel(&paletted, 0, 0)), (RED, 4));
}

#[test]
fn an_image_keeps_what_was_drawn_while_it_was_the_screen() {
    let (mut screen, mut images) = full_colour();
    screen.pset(at(3, 3), some(RED)).unwrap();
    images.screen(&mut screen, some(13), None, None, None).unwrap();
    assert_eq!((screen.shape(), images.size(&screen, some(-2))), (4.0 / 3.0, Ok([40, 32])));
    images.screen(&mut screen, some(-2), None, None, None).unwrap();
    assert_eq!((screen.shape(), pixel(&screen, 3, 3)), (1.25, RED));
    assert_eq!(
        [-1, -3].map(|handle| fault(images.screen(&mut screen, some(handle), None, None, None))),
        [BAD; 2]
    );
}

#[test]
fn images_and_screens_have_limits() {
    let (mut screen, mut images) = full_colour();
    let sizes = [(4096.0, 32), (4097.0, 32), (0.0, 32), (512.0, 0), (513.0, 0), (9.0, 24)];
    let made = sizes.map(|(width, mode)| fault(ImageFormat::new(&screen, width, 9.0, some(mode))));
    assert_eq!(made, [Ok(()), BAD, BAD, Ok(()), BAD, BAD]);
    let shown =
        [[2048.0, 32.0], [2049.0, 32.0], [8.0, 32.0], [7.0, 32.0], [8.0, 31.0]].map(|[width, height]| {
            let handle = images.create(ImageFormat::new(&screen, width, height, some(32)).unwrap());
            fault(images.screen(&mut screen, Some(handle), None, None, None))
        });
    assert_eq!(shown, [Ok(()), BAD, Ok(()), BAD, BAD]);
}

#[test]
fn after_display_nothing_is_seen_until_the_next() {
    let mut screen = in_qbasic(13);
    screen.print("one");
    screen.display();
    let first = screen.to_rgba(Look::default());
    screen.take_changed(Look::default());
    screen.print(" two");
    screen.palette(Some((15.0, 63.0))).unwrap();
    assert!(screen.take_changed(Look::default()).is_empty() && screen.to_rgba(Look::default()) == first);
    screen.display();
    screen.print(" three");
    assert_eq!((screen.rows_as_text()[0].as_str(), screen.rgb(15)), ("one two", [255, 0, 0]));
    screen.display_at_once();
    assert_eq!(screen.rows_as_text()[0], "one two three");
}
