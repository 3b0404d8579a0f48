using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Configuration;
using Orleans.Runtime.Messaging;
using Reheat.Cluster.Hosting;

namespace Reheat.Cluster.Tests;

public sealed class TlsTests : IDisposable
{
    private const string Password = "hunter2";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("reheat-tls");
    private readonly X509Certificate2 _authority = Issue("authority", null);

    public void Dispose()
    {
        _authority.Dispose();
        _folder.Delete(recursive: true);
    }

    [Fact]
    public async Task Peers_with_certificates_from_one_authority_work_together()
    {
        string authority = Save(_authority.ExportCertificatePem());
        MutualTls client = Load(SavePkcs12(Issue("client", _authority)), authority, Password);
        await using TestCluster cluster = NewCluster(workers: 2, Load(SavePem(Issue("worker", _authority)), authority), client, TestCluster.Deadline);
        await cluster.Start();

        Problem problem = Instances.Named("mis");
        Instances.AssertEqualsLocal(problem, Instances.Short, await cluster.Solve(problem, Instances.Short));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Each_side_refuses_a_stranger_even_one_that_trusts_it(bool strangerIsClient)
    {
        X509Certificate2 own = Issue("stranger", null);
        MutualTls stranger = Load(SavePem(own), Save($"{own.ExportCertificatePem()}\n{_authority.ExportCertificatePem()}"));
        MutualTls member = Load(SavePem(_authority));
        (MutualTls worker, MutualTls client) = strangerIsClient ? (member, stranger) : (stranger, member);

        // Orleans notices some refusals only by waiting.
        await using TestCluster cluster = NewCluster(workers: 1, worker, client, TimeSpan.FromSeconds(2));

        await Assert.ThrowsAsync<ConnectionFailedException>(() => cluster.Start());
    }

    [Fact]
    public void A_certificate_that_cannot_work_is_refused_with_its_fault_and_without_its_password()
    {
        AssertFault("password is missing or wrong", SavePkcs12(_authority));
        AssertFault("private key", Save(_authority.ExportCertificatePem()));
        AssertFault("not signed by itself or by an authority", SavePem(Issue("worker", _authority)));
        AssertFault("expired", SavePem(Issue("old", null, daysLeft: -1)));
        AssertFault("Could not find", Path.Combine(_folder.FullName, "missing.pem"));

        static void AssertFault(string fault, string file)
        {
            string message = Assert.Throws<ClusterException>(() => Load(file, password: "not-" + Password)).Message;
            Assert.StartsWith(file, message);
            Assert.Contains(fault, message);
            Assert.DoesNotContain(Password, message);
        }
    }

    private static TestCluster NewCluster(short workers, MutualTls worker, MutualTls client, TimeSpan patience) => new(workers, configure: builder => builder
        .ConfigureSilo((_, silo) => silo.UseTls(worker.Configure))
        .ConfigureClient(own => own.UseTls(client.Configure).UseConnectionRetryFilter((_, _) => Task.FromResult(false))
            .Configure<ConnectionOptions>(connections => connections.OpenConnectionTimeout = patience)));

    private static MutualTls Load(string certificate, string? authority = null, string? password = null) =>
        MutualTls.From(new() { Redis = "", CertificateFile = certificate, AuthorityFile = authority, CertificatePassword = password })!;

    private static X509Certificate2 Issue(string name, X509Certificate2? issuer, int daysLeft = 2)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(issuer is null, false, 0, critical: true));
        DateTimeOffset now = DateTimeOffset.UtcNow;
        return issuer is null
            ? request.CreateSelfSigned(now.AddDays(-2), now.AddDays(daysLeft))
            : request.Create(issuer, now.AddDays(-1), now.AddDays(1), [1]).CopyWithPrivateKey(key);
    }

    private string SavePem(X509Certificate2 certificate) =>
        Save($"{certificate.ExportCertificatePem()}\n{certificate.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem()}");

    private string SavePkcs12(X509Certificate2 certificate) => Save(certificate.Export(X509ContentType.Pkcs12, Password));

    private string Save(string text) => Save(System.Text.Encoding.ASCII.GetBytes(text));

    private string Save(byte[] bytes)
    {
        string path = Path.Combine(_folder.FullName, Path.GetRandomFileName());
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
