//! Opens listening sockets, and accepts Modbus clients.
//!
//! Invariant: the network has a thread of its own, and never touches the registers.

use super::connection;
use super::log::{ClientLog, say};
use goto10_session::modbus::Answer;
use std::io;
use std::net::{SocketAddr, ToSocketAddrs};
use std::time::Duration;
use tokio::net::{TcpListener, TcpStream};
use tokio::runtime::{Builder, Handle};

/// The delay before retrying a failed accept, which happens while the process is out of file descriptors.
const ACCEPT_RETRY_DELAY: Duration = Duration::from_millis(100);

/// The network's thread, which runs until the process ends.
pub struct Network(Handle);

impl Network {
    pub fn start() -> Result<Self, String> {
        let runtime = Builder::new_current_thread().enable_all().build();
        let runtime = runtime.map_err(|cause| format!("cannot use the network: {cause}"))?;
        let handle = runtime.handle().clone();
        std::thread::spawn(move || runtime.block_on(std::future::pending::<()>()));
        Ok(Self(handle))
    }

    pub fn spawn(&self, task: impl Future<Output = ()> + Send + 'static) {
        self.0.spawn(task);
    }

    /// Opens a listening socket, and returns it with the address that it got.
    pub fn bind(&self, address: impl ToSocketAddrs) -> io::Result<(TcpListener, SocketAddr)> {
        let listener = std::net::TcpListener::bind(address)?;
        listener.set_nonblocking(true)?;
        let (bound, _entered) = (listener.local_addr()?, self.0.enter());
        Ok((TcpListener::from_std(listener)?, bound))
    }

    /// Serves Modbus on `[HOST:]PORT` with a function that answers a PDU. The host defaults to loopback.
    pub fn serve_modbus<F: Future<Output = Answer> + Send + 'static>(
        &self,
        address: &str,
        logs_requests: bool,
        ask: impl Fn(Vec<u8>) -> F + Clone + Send + 'static,
    ) -> Result<SocketAddr, String> {
        let has_host = address.rsplit_once(':').is_some_and(|(host, _)| !host.is_empty());
        let address = if has_host {
            address.to_owned()
        } else {
            format!("127.0.0.1:{}", address.trim_start_matches(':'))
        };
        let (listener, bound) =
            self.bind(&address).map_err(|cause| format!("cannot serve Modbus on {address}: {cause}"))?;
        say(&format!("Serving Modbus TCP on {bound}. Ctrl-C ends it."));
        if !bound.ip().is_loopback() {
            say(&format!(
                "warning: Modbus has no authentication. Anyone who can reach {bound} can read and write every register."
            ));
        }
        self.spawn(async move {
            loop {
                let (stream, client) = accept(&listener).await;
                tokio::spawn(connection::serve(
                    stream,
                    ClientLog { client, is_on: logs_requests },
                    ask.clone(),
                ));
            }
        });
        Ok(bound)
    }
}

/// Waits for the next connection.
pub async fn accept(listener: &TcpListener) -> (TcpStream, SocketAddr) {
    loop {
        match listener.accept().await {
            Ok(connection) => return connection,
            Err(_) => tokio::time::sleep(ACCEPT_RETRY_DELAY).await,
        }
    }
}
