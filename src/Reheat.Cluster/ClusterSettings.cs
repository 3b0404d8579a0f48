namespace Reheat.Cluster;

/// <summary>How a worker or a client reaches a cluster. It is no record, because a record would print its secrets.</summary>
internal sealed class ClusterSettings
{
    /// <summary>The Redis server that lists the workers: <c>host:port</c>, a <c>redis://</c> URL or a connection string.</summary>
    public required string Redis { get; init; }

    /// <summary>The password, if <see cref="Redis"/> holds none.</summary>
    public string? RedisPassword { get; init; }

    /// <summary>A PEM or PKCS #12 file with a certificate and its private key, which turns on mutual TLS.</summary>
    public string? CertificateFile { get; init; }

    public string? CertificatePassword { get; init; }

    /// <summary>A PEM file of the authorities that sign the peers' certificates. Without it, the certificate is its own authority.</summary>
    public string? AuthorityFile { get; init; }

    /// <summary>Whether addresses other than loopback may be used without TLS.</summary>
    public bool TrustedNetwork { get; init; }

    /// <summary>Takes a line for the user, such as that a worker has left. Called from any thread.</summary>
    public Action<string> Note { get; init; } = _ => { };

    public bool MayLeaveLoopback => CertificateFile is not null || TrustedNetwork;
}
