//! The exception codes that the simulator and the bridge give.
//!
//! Invariant: each discriminant is the code on the wire.

use thiserror::Error;

/// Why a request was refused. It displays as the standard name, followed by what that means here.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Exception {
    /// The function is not supported.
    #[error("illegal function")]
    IllegalFunction = 1,
    /// The range passes the last register, or there is no such identification object.
    #[error("illegal data address")]
    IllegalDataAddress = 2,
    /// A quantity, byte count, length or value is wrong.
    #[error("illegal data value")]
    IllegalDataValue = 3,
    /// The simulation ended before it could answer.
    #[error("server device failure: the simulation has ended")]
    ServerDeviceFailure = 4,
    /// The registers cannot be used now, and the client should try again later.
    #[error("server device busy: a script is part way through, or a scenario is running")]
    ServerDeviceBusy = 6,
    /// The bridge has no page.
    #[error("gateway path unavailable: no page is connected")]
    GatewayPathUnavailable = 10,
    /// The bridge's page left, or took too long.
    #[error("gateway target failed to respond: the page did not answer")]
    GatewayTargetFailed = 11,
}

impl Exception {
    pub(super) fn with_code(code: u8) -> Option<Self> {
        let all = [
            Self::IllegalFunction,
            Self::IllegalDataAddress,
            Self::IllegalDataValue,
            Self::ServerDeviceFailure,
            Self::ServerDeviceBusy,
            Self::GatewayPathUnavailable,
            Self::GatewayTargetFailed,
        ];
        all.into_iter().find(|&exception| exception as u8 == code)
    }
}
