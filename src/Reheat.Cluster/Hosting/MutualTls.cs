using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace Reheat.Cluster.Hosting;

/// <summary>
/// Both ends of every connection show a certificate from the cluster's authority. That alone makes a peer a member:
/// host names are not checked, and the system's authorities count for nothing.
/// </summary>
internal sealed class MutualTls(X509Certificate2 certificate, X509Certificate2Collection authorities)
{
    /// <returns>Null if the settings name no certificate.</returns>
    public static MutualTls? From(ClusterSettings settings)
    {
        if (settings.CertificateFile is not { } file)
        {
            return settings.AuthorityFile is null ? null : throw new ClusterException("--authority needs --certificate.");
        }

        X509Certificate2 certificate = Read(file, "a certificate and its private key, in PEM or PKCS #12", () => LoadCertificate(file, settings.CertificatePassword));
        X509Certificate2Collection authorities = settings.AuthorityFile is { } path ? Read(path, "certificates in PEM", () => LoadAuthorities(path)) : [certificate];
        var tls = new MutualTls(certificate, authorities);
        return tls.FindOwnFault() is { } fault ? throw new ClusterException($"{file}: {fault}") : tls;
    }

    public void Configure(TlsOptions options)
    {
        options.LocalCertificate = certificate;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (_, _, errors) => errors is SslPolicyErrors.None or SslPolicyErrors.RemoteCertificateNameMismatch;
        options.OnAuthenticateAsServer = (_, server) =>
            ((SslServerAuthenticationOptions)server.SslServerAuthenticationOptions).CertificateChainPolicy = NewPolicy();
        options.OnAuthenticateAsClient = (_, client) =>
        {
            client.TargetHost = "reheat";
            ((SslClientAuthenticationOptions)client.SslClientAuthenticationOptions).CertificateChainPolicy = NewPolicy();
        };
    }

    private static T Read<T>(string file, string expected, Func<T> load)
    {
        try
        {
            return load();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new ClusterException($"{file}: {exception.Message}");
        }
        catch (Exception exception) when (exception is CryptographicException or ArgumentException)
        {
            throw new ClusterException($"{file}: expected {expected}. Either the file holds something else, or its password is missing or wrong.");
        }
    }

    private static X509Certificate2 LoadCertificate(string file, string? password)
    {
        string text = File.ReadAllText(file);
        if (!text.Contains("-----BEGIN", StringComparison.Ordinal))
        {
            X509Certificate2 loaded = X509CertificateLoader.LoadPkcs12FromFile(file, password);
            return loaded.HasPrivateKey ? loaded : throw new CryptographicException();
        }

        using X509Certificate2 pem = text.Contains("ENCRYPTED PRIVATE KEY", StringComparison.Ordinal)
            ? X509Certificate2.CreateFromEncryptedPem(text, text, password)
            : X509Certificate2.CreateFromPem(text, text);

        // TLS on Windows cannot use a key that came straight from PEM.
        return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null);
    }

    private static X509Certificate2Collection LoadAuthorities(string file)
    {
        X509Certificate2Collection authorities = [];
        authorities.ImportFromPemFile(file);
        return authorities.Count > 0 ? authorities : throw new CryptographicException();
    }

    /// <summary>What peers would hold against this certificate. A failed handshake would not say.</summary>
    private string? FindOwnFault()
    {
        using var chain = new X509Chain { ChainPolicy = NewPolicy() };
        return chain.Build(certificate) ? null
            : chain.ChainStatus.Any(status => status.Status == X509ChainStatusFlags.NotTimeValid) ? "the certificate has expired, or is not valid yet."
            : "the certificate is not signed by itself or by an authority in the --authority file.";
    }

    private X509ChainPolicy NewPolicy()
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,

            // A stranger's certificate must not make this process fetch the addresses in it.
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(authorities);
        return policy;
    }
}
