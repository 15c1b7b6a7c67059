use goto10_screen::pc::{
    Brush, Draw, ImageFormat, Images, LineShape, Position, Refusal, Screen, Value, Variable,
};
use goto10_syntax::Fault;
use goto10_syntax::dialect::ScreenRules;

pub const BAD: Result<(), Fault> = Err(Fault::BadValue);
pub const OVERFLOW: Result<(), Fault> = Err(Fault::Overflow);

pub fn fault<T>(result: Result<T, Refusal>) -> Result<(), Fault> {
    result.map(drop).map_err(|refusal| refusal.fault)
}

pub fn in_mode(mode: u8) -> Screen {
    let mut screen = Screen::default();
    screen.screen(some(mode), None, None, None).unwrap();
    screen
}

pub fn in_qbasic(mode: u8) -> Screen {
    let mut screen = Screen::default();
    screen.set_rules(ScreenRules::QBASIC);
    screen.screen(some(mode), None, None, None).unwrap();
    screen
}

/// A screen that is an image, with the images that hold it.
pub fn in_image(width: u16, height: u16, mode: u16) -> (Screen, Images) {
    let (mut screen, mut images) = (in_qbasic(0), Images::default());
    let handle = images.create(ImageFormat::new(&screen, width.into(), height.into(), some(mode)).unwrap());
    images.screen(&mut screen, Some(handle), None, None, None).unwrap();
    (screen, images)
}

pub fn some(number: impl Into<f64>) -> Option<f64> {
    Some(number.into())
}

pub fn at(x: i32, y: i32) -> Position {
    Position::at(x.into(), y.into())
}

pub fn locate(screen: &mut Screen, row: i32, column: i32) {
    screen.locate(some(row), some(column), None, None, None).unwrap();
}

pub fn line(screen: &mut Screen, [x0, y0, x1, y1]: [i32; 4], colour: u8, shape: LineShape) {
    screen.line(Some(at(x0, y0)), at(x1, y1), some(colour), shape, None).unwrap();
}

pub fn paint(screen: &mut Screen, from: Position, brush: Brush, border: u8, background: Option<&[u8]>) {
    let mut paint = screen.paint(from, brush, some(border), background).unwrap();
    assert!(paint.advance(screen, usize::MAX));
}

/// `A` is 5, `B(2)` is 7, `U$` goes up, `C$` is a note, and `R$` calls itself.
pub fn variables(variable: Variable) -> Result<Value, Refusal> {
    Ok(match variable {
        Variable::Named("A") | Variable::Pointer([4, b' ', b';']) => Value::Number(5.0),
        Variable::Named("B(2)") => Value::Number(7.0),
        Variable::Named("U$") | Variable::Pointer([3, ..]) => Value::Text(b"U3".to_vec()),
        Variable::Named("C$") => Value::Text(b"C".to_vec()),
        Variable::Named("R$") => Value::Text(b"XR$;".to_vec()),
        _ => Value::Number(0.0),
    })
}

pub fn draw(screen: &mut Screen, commands: impl AsRef<[u8]>, slice: usize) -> Result<(), Refusal> {
    let mut draw = Draw::new(commands.as_ref());
    while !draw.advance(screen, &mut variables, slice)? {}
    Ok(())
}

pub fn last_point(screen: &Screen) -> [i32; 2] {
    [0.0, 1.0].map(|which| screen.last_point(which).unwrap() as i32)
}

/// A weighted sum of the pixels in each band of five rows, in the top left 80 by 60.
pub fn sums(screen: &Screen) -> [i32; 12] {
    let mut sums = [0; 12];
    for (x, y) in (0..60).flat_map(|y| (0..80).map(move |x| (x, y))) {
        sums[y as usize / 5] += screen.point(x.into(), y.into()).unwrap() as i32 * (x + 1) * (y % 5 + 1);
    }
    sums
}

/// Checks the top left of the screen against rows of hexadecimal colours, with a dot for 0.
#[track_caller]
pub fn assert_picture(screen: &Screen, expected: &[&str]) {
    let pixel = |x: usize, y: usize| {
        char::from(b".123456789abcdef"[screen.point(x as f64, y as f64).unwrap() as usize])
    };
    let rows: Vec<String> =
        (0..expected.len()).map(|y| (0..expected[0].len()).map(|x| pixel(x, y)).collect()).collect();
    assert_eq!(rows, expected);
}
