//! A Modbus TCP server on the live RBase.
//!
//! Invariant: the network has a thread of its own, and never touches the registers. It passes each request
//! to the simulator's thread, which answers it atomically between runs of the scripts.

mod requests;
mod validation;

use goto10_controller::Bank;
use std::future::ready;
use std::io::{self, Write};
use std::net::TcpListener;
use std::pin::Pin;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;
use tokio::sync::oneshot;
use tokio_modbus::server::{Service, tcp};
use tokio_modbus::{ExceptionCode, Request, Response};

/// The most requests that are answered in a row before the scripts run again.
const MOST_AT_ONCE: usize = 64;
/// The delay before retrying a failed accept, which happens while the process is out of file descriptors.
const ACCEPT_RETRY_DELAY: Duration = Duration::from_millis(100);

type Answer = Result<Response, ExceptionCode>;
type PendingRequest = (Request<'static>, oneshot::Sender<Answer>);

pub struct Server {
    pending: Receiver<PendingRequest>,
}

impl Server {
    /// Waits for requests until the timeout, answers those that have come, and returns whether there were
    /// any.
    pub fn answer(&self, bank: &mut Bank, timeout: Duration) -> bool {
        let Ok(first) = self.pending.recv_timeout(timeout) else { return false };
        for (request, reply) in std::iter::once(first).chain(self.pending.try_iter()).take(MOST_AT_ONCE) {
            // Sending fails if the client has disconnected, which is harmless.
            let _ = reply.send(requests::answer(&request, bank));
        }
        true
    }
}

/// Starts a server on `[HOST:]PORT`. The host defaults to loopback.
pub fn listen(address: &str) -> Result<Server, String> {
    let has_host = address.rsplit_once(':').is_some_and(|(host, _)| !host.is_empty());
    let address =
        if has_host { address.to_owned() } else { format!("127.0.0.1:{}", address.trim_start_matches(':')) };
    start(&address).map_err(|cause| format!("cannot serve Modbus on {address}: {cause}"))
}

fn start(address: &str) -> io::Result<Server> {
    let listener = TcpListener::bind(address)?;
    listener.set_nonblocking(true)?;
    let bound = listener.local_addr()?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let listener = runtime.block_on(async { tokio::net::TcpListener::from_std(listener) })?;
    let (sender, pending) = channel();
    std::thread::spawn(move || runtime.block_on(serve(listener, sender)));
    let _ = writeln!(io::stderr(), "Serving Modbus TCP on {bound}. Ctrl-C ends it.");
    if !bound.ip().is_loopback() {
        let _ = writeln!(
            io::stderr(),
            "warning: Modbus has no authentication. Anyone who can reach {bound} can read and write every register."
        );
    }
    Ok(Server { pending })
}

async fn serve(listener: tokio::net::TcpListener, sender: Sender<PendingRequest>) {
    let server = tcp::Server::new(listener);
    let connect =
        |stream, _| ready(Ok(Some((ChannelService(sender.clone()), validation::validated_stream(stream)))));
    while server.serve(&connect, drop).await.is_err() {
        tokio::time::sleep(ACCEPT_RETRY_DELAY).await;
    }
}

struct ChannelService(Sender<PendingRequest>);

impl Service for ChannelService {
    type Request = Request<'static>;
    type Response = Response;
    type Exception = ExceptionCode;
    type Future = Pin<Box<dyn Future<Output = Answer> + Send>>;

    fn call(&self, request: Self::Request) -> Self::Future {
        let (reply, answer) = oneshot::channel();
        let _ = self.0.send((request, reply));
        Box::pin(async { answer.await.unwrap_or(Err(ExceptionCode::ServerDeviceFailure)) })
    }
}
