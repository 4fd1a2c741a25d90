//! Certificates for maxtimes ratings, and their verifier.
