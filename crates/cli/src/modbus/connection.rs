//! One client's connection: takes the PDU out of each frame, and frames its answer.
//!
//! Invariant: whatever a client does or fails to do ends, at worst, its own connection.

use super::log::ClientLog;
use goto10_session::modbus::Answer;
use std::io::{self, ErrorKind};
use std::time::Duration;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::time::timeout;

/// The length of the MBAP header: transaction identifier, protocol identifier, length and unit identifier.
const HEADER: usize = 7;
/// The length of a function 23 request with the largest byte count. The specification allows less, but such
/// a request must be read so that it can get an exception.
const LONGEST_PDU: usize = 10 + 255;
/// The time allowed for the rest of a frame to arrive, or for the client to accept a response. Between frames
/// a client may be idle for any time.
const FRAME_TIMEOUT: Duration = Duration::from_secs(10);

/// Serves a client until it leaves, with a function that answers a PDU.
pub async fn serve<F: Future<Output = Answer>>(
    client: TcpStream,
    log: ClientLog,
    ask: impl Fn(Vec<u8>) -> F,
) {
    log.event("connected");
    match exchange_frames(client, log, ask).await {
        Ok(()) => log.event("disconnected"),
        Err(cause) => log.event(&format!("disconnected: {cause}")),
    }
}

async fn exchange_frames<F: Future<Output = Answer>>(
    mut client: TcpStream,
    log: ClientLog,
    ask: impl Fn(Vec<u8>) -> F,
) -> io::Result<()> {
    client.set_nodelay(true)?;
    while client.peek(&mut [0]).await? > 0 {
        let (mut header, request) = timeout(FRAME_TIMEOUT, read_frame(&mut client)).await??;
        let answer = ask(request.clone()).await;
        log.exchange(&request, &answer);
        header[4..6].copy_from_slice(&(answer.response.len() as u16 + 1).to_be_bytes());
        timeout(FRAME_TIMEOUT, client.write_all(&[&header, &answer.response[..]].concat())).await??;
    }
    Ok(())
}

async fn read_frame(client: &mut TcpStream) -> io::Result<([u8; HEADER], Vec<u8>)> {
    let mut header = [0; HEADER];
    client.read_exact(&mut header).await?;
    let length = usize::from(u16::from_be_bytes([header[4], header[5]])).wrapping_sub(1);
    // After a header that is not Modbus, there is no telling where the next frame starts.
    if header[2..4] != [0, 0] || !(1..=LONGEST_PDU).contains(&length) {
        return Err(io::Error::new(ErrorKind::InvalidData, "what it sent is not Modbus TCP"));
    }
    let mut pdu = vec![0; length];
    client.read_exact(&mut pdu).await?;
    Ok((header, pdu))
}
