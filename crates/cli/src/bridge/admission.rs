//! Decides which WebSocket is the page. Any site that the user visits can reach the port, so only the code
//! tells the user's page from the others.
//!
//! Invariant: a code admits one page, once. Until it is admitted, a connection is sent nothing of Modbus,
//! and can use only a bounded amount of time and memory.

use super::gateway::{Gateway, PageSocket, next_message};
use crate::modbus::accept;
use crate::modbus::log::say;
use goto10_session::modbus::bridge::{LONGEST_MESSAGE, PairingCode, Refusal};
use std::net::SocketAddr;
use std::sync::{Arc, OnceLock};
use std::time::Duration;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{Mutex, OwnedSemaphorePermit, Semaphore};
use tokio::time::{sleep, timeout};
use tokio_tungstenite::accept_hdr_async_with_config;
use tokio_tungstenite::tungstenite::handshake::server::Request;
use tokio_tungstenite::tungstenite::protocol::frame::coding::CloseCode;
use tokio_tungstenite::tungstenite::protocol::{CloseFrame, WebSocketConfig};

/// The time that a connection has for its handshake and its code.
const GREETING_TIMEOUT: Duration = Duration::from_secs(3);
/// The time that a connection has to accept the news that it is closed.
const CLOSING_TIMEOUT: Duration = Duration::from_secs(1);
/// The most connections that may be waiting for admission. Any more are closed at once.
const MOST_WAITING: usize = 16;
/// The pause after a refusal, during which no code is checked. At this rate, guessing 40 bits takes about
/// 9,000 years. A lockout would be no safer, and would let any site keep the user's page out.
const REFUSAL_DELAY: Duration = Duration::from_millis(500);
/// The most characters that are shown of a page's origin.
const LONGEST_ORIGIN: usize = 100;

pub struct Admission {
    gateway: Gateway,
    port: u16,
    modbus: SocketAddr,
    /// The code that is on show. There is none while a page is connected.
    code: Mutex<Option<PairingCode>>,
    /// Why no further code can be made, if that has happened.
    failure: OnceLock<String>,
}

impl Admission {
    /// Shows the first code. `port` is that of the WebSocket.
    pub fn new(gateway: Gateway, port: u16, modbus: SocketAddr) -> Result<Self, String> {
        say("In the playground, open a card, press Modbus and enter the code. Each code works once.");
        let code = Mutex::new(Some(show_new_code(port)?));
        Ok(Self { gateway, port, modbus, code, failure: OnceLock::new() })
    }

    /// Fails if no page can be admitted any more.
    pub fn check_health(&self) -> Result<(), String> {
        self.failure.get().cloned().map_or(Ok(()), Err)
    }

    pub async fn listen(self: Arc<Self>, listener: TcpListener) {
        let places = Arc::new(Semaphore::new(MOST_WAITING));
        loop {
            let (stream, _) = accept(&listener).await;
            if let Ok(place) = places.clone().try_acquire_owned() {
                tokio::spawn(self.clone().serve(stream, place));
            }
        }
    }

    async fn serve(self: Arc<Self>, stream: TcpStream, place: OwnedSemaphorePermit) {
        let Ok(Some((mut page, origin, greeting))) = timeout(GREETING_TIMEOUT, greet(stream)).await else {
            return;
        };
        if let Err(refusal) = self.use_code(&greeting).await {
            say(&format!("Refused a page from {origin}. {refusal}"));
            let reason = CloseFrame { code: CloseCode::Policy, reason: refusal.to_string().into() };
            return close(page, Some(reason)).await;
        }
        drop(place);
        say(&format!("Connected to a page from {origin}."));
        self.gateway.relay(&mut page, self.modbus.to_string()).await;
        say("The page has left. Clients get exception 10 until one connects.");
        let mut code = self.code.lock().await;
        *code = show_new_code(self.port).map_err(|cause| self.failure.set(cause)).ok();
        drop(code);
        close(page, None).await;
    }

    /// Uses up the code if a greeting has it. The lock is held during the delay, so guesses made in parallel
    /// are no faster.
    async fn use_code(&self, greeting: &str) -> Result<(), Refusal> {
        let mut code = self.code.lock().await;
        let outcome = code.ok_or(Refusal::Occupied).and_then(|code| code.check(greeting));
        match outcome {
            Ok(()) => *code = None,
            Err(_) => sleep(REFUSAL_DELAY).await,
        }
        outcome
    }
}

fn show_new_code(port: u16) -> Result<PairingCode, String> {
    let mut random = [0; 8];
    getrandom::fill(&mut random).map_err(|cause| format!("cannot make a code: {cause}"))?;
    let code = PairingCode::new(port, random);
    say(&format!("Code: {code}"));
    Ok(code)
}

/// Completes the WebSocket handshake, and returns the socket, the page's origin and its first message.
#[allow(clippy::result_large_err, reason = "tungstenite sets the callback's type")]
async fn greet(stream: TcpStream) -> Option<(PageSocket, String, String)> {
    stream.set_nodelay(true).ok()?;
    let limits = WebSocketConfig::default()
        .max_message_size(Some(LONGEST_MESSAGE))
        .max_frame_size(Some(LONGEST_MESSAGE))
        .write_buffer_size(0)
        .max_write_buffer_size(LONGEST_MESSAGE);
    let mut origin = String::new();
    let note_origin = |request: &Request, response| {
        let header = request.headers().get("origin").and_then(|value| value.to_str().ok());
        origin.extend(header.unwrap_or("an unknown origin").chars().take(LONGEST_ORIGIN));
        Ok(response)
    };
    let mut page = accept_hdr_async_with_config(stream, note_origin, Some(limits)).await.ok()?;
    let greeting = next_message(&mut page).await?.to_text().ok()?.to_owned();
    Some((page, origin, greeting))
}

async fn close(mut page: PageSocket, reason: Option<CloseFrame>) {
    let closing = async {
        let _ = page.close(reason).await;
        // Reading on lets the closing handshake finish, without which a browser reports an error.
        while next_message(&mut page).await.is_some() {}
    };
    let _ = timeout(CLOSING_TIMEOUT, closing).await;
}
