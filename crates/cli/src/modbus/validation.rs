//! Checks the shape of each frame before tokio-modbus decodes it.
//!
//! That library closes the connection where the specification wants an exception, and panics if a write of
//! coils has fewer bytes than its quantity needs.
//!
//! Invariant: only a well-formed request for a supported function gets through. Whatever a client does or
//! fails to do ends, at worst, its own connection.

use std::io::{self, ErrorKind};
use std::time::Duration;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt, DuplexStream, duplex};
use tokio::net::TcpStream;
use tokio::time::timeout;
use tokio_modbus::ExceptionCode;

/// The length of the MBAP header: transaction identifier, protocol identifier, length and unit identifier.
const HEADER: usize = 7;
/// The length of a write request with the largest byte count. The specification allows less, but such a
/// request must be read so that it can get an exception.
const LONGEST_PDU: usize = 6 + 255;
/// The time allowed for the rest of a frame to arrive, or for the client to accept a response. Between frames
/// a client may be idle for any time.
const FRAME_TIMEOUT: Duration = Duration::from_secs(10);

/// Starts checking a client's frames, and returns the stream on which tokio-modbus gets the valid ones.
pub fn validated_stream(client: TcpStream) -> DuplexStream {
    let (ours, theirs) = duplex(HEADER + LONGEST_PDU);
    tokio::spawn(forward_valid_frames(client, ours));
    theirs
}

async fn forward_valid_frames(mut client: TcpStream, mut library: DuplexStream) -> io::Result<()> {
    client.set_nodelay(true)?;
    while client.peek(&mut [0]).await? > 0 {
        let request = timeout(FRAME_TIMEOUT, read_frame(&mut client)).await??;
        let response = match exception_for(&request[HEADER..]) {
            Some(code) => [&request[..4], &[0, 3, request[6], request[HEADER] | 0x80, code.into()]].concat(),
            None => {
                library.write_all(&request).await?;
                read_frame(&mut library).await?
            }
        };
        timeout(FRAME_TIMEOUT, client.write_all(&response)).await??;
    }
    Ok(())
}

async fn read_frame(from: &mut (impl AsyncRead + Unpin)) -> io::Result<Vec<u8>> {
    let mut frame = vec![0; HEADER];
    from.read_exact(&mut frame).await?;
    let pdu = usize::from(u16::from_be_bytes([frame[4], frame[5]])).wrapping_sub(1);
    // After a header that is not Modbus, there is no telling where the next frame starts.
    if frame[2..4] != [0, 0] || !(1..=LONGEST_PDU).contains(&pdu) {
        return Err(ErrorKind::InvalidData.into());
    }
    frame.resize(HEADER + pdu, 0);
    from.read_exact(&mut frame[HEADER..]).await?;
    Ok(frame)
}

/// Returns the exception for an unsupported or malformed request. The limits are those of the Modbus
/// Application Protocol Specification.
fn exception_for(pdu: &[u8]) -> Option<ExceptionCode> {
    let quantity = pdu.get(3..5).map_or(0, |bytes| usize::from(u16::from_be_bytes([bytes[0], bytes[1]])));
    let is_counted =
        |count: u8, data: &[u8], needed: usize| usize::from(count) == needed && data.len() == needed;
    let is_valid = match *pdu {
        [1 | 2, _, _, _, _] => (1..=2000).contains(&quantity),
        [3, _, _, _, _] => (1..=125).contains(&quantity),
        [5, _, _, 0x00 | 0xFF, 0x00] | [6, _, _, _, _] => true,
        [15, _, _, _, _, count, ref data @ ..] => {
            (1..=1968).contains(&quantity) && is_counted(count, data, quantity.div_ceil(8))
        }
        [16, _, _, _, _, count, ref data @ ..] => {
            (1..=123).contains(&quantity) && is_counted(count, data, 2 * quantity)
        }
        [1 | 2 | 3 | 5 | 6 | 15 | 16, ..] => false,
        _ => return Some(ExceptionCode::IllegalFunction),
    };
    (!is_valid).then_some(ExceptionCode::IllegalDataValue)
}
