//! Relays clients' requests to the page, and its answers back.
//!
//! Invariant: every request is answered within the timeout. The page has one request at a time, so a page
//! that stalls comes back to at most one that its client has given up on.

use futures_util::future::{Either, select};
use futures_util::{SinkExt, StreamExt};
use goto10_session::modbus::bridge::{decode_answer, encode_request};
use goto10_session::modbus::{Answer, Exception, Options};
use std::pin::pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use tokio::net::TcpStream;
use tokio::sync::{mpsc, oneshot};
use tokio::time::timeout;
use tokio_tungstenite::WebSocketStream;
use tokio_tungstenite::tungstenite::Message;

/// The most requests that are queued for the page. Further clients wait for room, within their timeout.
const MOST_QUEUED: usize = 64;

pub type PageSocket = WebSocketStream<TcpStream>;
/// A message for the page, and where its answer goes.
type Queued = (Vec<u8>, oneshot::Sender<Answer>);

#[derive(Clone)]
pub struct Gateway {
    /// The queue of the latest page. It is closed once that page has left.
    queue: Arc<Mutex<Option<mpsc::Sender<Queued>>>>,
    options: Options,
    timeout: Duration,
}

impl Gateway {
    pub fn new(options: Options, timeout: Duration) -> Self {
        Self { queue: Arc::default(), options, timeout }
    }

    /// Gets the page's answer to a PDU, or else a gateway exception.
    pub async fn ask(self, request: Vec<u8>) -> Answer {
        let Some(queue) = self.queue().clone().filter(|queue| !queue.is_closed()) else {
            return Answer::refusing(&request, Exception::GatewayPathUnavailable);
        };
        let (reply, answer) = oneshot::channel();
        let exchange = async {
            queue.send((encode_request(&request, self.options), reply)).await.ok()?;
            answer.await.ok()
        };
        let answer = timeout(self.timeout, exchange).await.ok().flatten();
        answer.unwrap_or_else(|| Answer::refusing(&request, Exception::GatewayTargetFailed))
    }

    /// Sends a page its welcome, and then relays requests until it leaves or sends anything but an answer.
    pub async fn relay(&self, page: &mut PageSocket, welcome: String) -> Option<()> {
        let (sender, mut queue) = mpsc::channel(MOST_QUEUED);
        *self.queue() = Some(sender);
        page.send(Message::text(welcome)).await.ok()?;
        loop {
            let (request, reply) = match select(pin!(queue.recv()), pin!(next_message(page))).await {
                Either::Left((queued, _)) => queued?,
                Either::Right(_) => return None,
            };
            if !reply.is_closed() {
                page.send(Message::binary(request)).await.ok()?;
                let Message::Binary(answer) = next_message(page).await? else { return None };
                let _ = reply.send(decode_answer(&answer)?);
            }
        }
    }

    fn queue(&self) -> MutexGuard<'_, Option<mpsc::Sender<Queued>>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Waits for a text or binary message. It gives `None` once the socket has closed or failed.
pub async fn next_message(page: &mut PageSocket) -> Option<Message> {
    loop {
        match page.next().await?.ok()? {
            Message::Close(_) => return None,
            message if message.is_text() || message.is_binary() => return Some(message),
            _ => {}
        }
    }
}
