using System.CommandLine;
using Reheat.Cli.Commands;
using Reheat.Cli.Display;
using Reheat.Cluster;

namespace Reheat.Cli.Cluster;

/// <summary>The part of a command line that says how to reach a cluster. Its libraries load only if that is asked for.</summary>
internal sealed class ClusterFlags
{
    private readonly Flag _redis = new("--cluster", "REDIS", "The Redis server that lists the cluster's workers: host:port or a redis:// URL. REHEAT_REDIS_PASSWORD can hold its password.");
    private readonly Flag _certificate = new("--certificate", "FILE", "Use mutual TLS, with this certificate and key in PEM or PKCS #12. REHEAT_CERTIFICATE_PASSWORD can hold its password.");
    private readonly Flag _authority = new("--authority", "FILE", "Accept the peers that this PEM certificate has signed. By default all share one self-signed certificate.");
    private readonly Flag _trusted = new("--trusted-network", null, "Allow addresses other than loopback without TLS.");

    public void AddTo(Subcommand command) => command.AddGroup("Cluster", _redis, _certificate, _authority, _trusted);

    /// <returns>Null if the search is to be local.</returns>
    public ClusterBackend? Connect(ParseResult line, Terminal terminal, Interruption interruption)
    {
        if (_redis.IsGiven(line))
        {
            return ClusterBackend.Connect(this, line, terminal, interruption);
        }

        return Array.Find([_certificate, _authority, _trusted], flag => flag.IsGiven(line)) is { } stray
            ? throw new CommandException($"{stray.Name} has no use without --cluster")
            : null;
    }

    public ClusterSettings Read(ParseResult line, Terminal terminal) => new()
    {
        Redis = _redis.Text(line) ?? throw _redis.Missing(),
        RedisPassword = Environment.GetEnvironmentVariable("REHEAT_REDIS_PASSWORD"),
        CertificateFile = _certificate.Text(line),
        CertificatePassword = Environment.GetEnvironmentVariable("REHEAT_CERTIFICATE_PASSWORD"),
        AuthorityFile = _authority.Text(line),
        TrustedNetwork = _trusted.IsGiven(line),
        Note = terminal.Say,
    };
}
