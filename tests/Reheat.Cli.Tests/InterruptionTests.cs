using System.Diagnostics;
using System.IO.Pipes;
using System.Text.Json;

namespace Reheat.Cli.Tests;

/// <summary>Runs that end early, in this process and as processes of their own.</summary>
public sealed class InterruptionTests : CommandTest
{
    private const string LongRun = "solve maxcut ^deletion-code.mis --time 10m --threads 1 --json --output ~best.json";

    [Fact]
    public async Task An_interrupted_batch_delivers_what_it_has()
    {
        using var interruption = new Interruption();
        Task<Transcript> running = RunAside("solve maxcut ^deletion-code.mis ^borders.csv --time 10m --threads 1 --json --output ~out --report ~r.html", Stream.Null, interruption);
        WaitUntil(() => File.Exists(PathOf("out/deletion-code.mis.json")));
        interruption.Request(ExitCode.Interrupted);
        Transcript run = await running;
        Assert.Equal(130, run.Code);
        Assert.Equal(Read("out/deletion-code.mis.json"), run.Output);
        Assert.Contains("1 input left unsolved", run.Error);
        Assert.Contains("left unsolved", Read("r.html"));
    }

    [Fact]
    public async Task An_input_that_never_ends_does_not_hold_up_an_interruption()
    {
        using var interruption = new Interruption();
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        Task<Transcript> running = RunAside("solve mis -", new AnonymousPipeClientStream(PipeDirection.In, writer.ClientSafePipeHandle), interruption);

        // More than a pipe holds, so the write returns only once reading is under way.
        await writer.WriteAsync(System.Text.Encoding.ASCII.GetBytes("p edge 2 1\n" + string.Concat(Enumerable.Repeat("c\n", 200_000))));
        interruption.Request(ExitCode.Interrupted);
        Assert.Equal(new(130, "", "interrupted before there was an answer\n"), await running);
    }

    [UnixFact]
    public void A_terminated_process_prints_and_stores_its_best()
    {
        Transcript run = Spawn(LongRun, process =>
        {
            WaitUntil(() => File.Exists(PathOf("best.json")));
            Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).WaitForExit();
        });
        Assert.Equal((143, "cancelled"), (run.Code, run.Lines[0].GetProperty("stopReason").GetString()));
        Assert.Equal(run.Output, Read("best.json"));
    }

    [Fact]
    public void A_killed_process_leaves_a_valid_answer()
    {
        Spawn(LongRun, process =>
        {
            WaitUntil(() => File.Exists(PathOf("best.json")));
            process.Kill();
        });
        JsonElement stored = JsonElement.Parse(Read("best.json"));
        Assert.Equal("running", stored.GetProperty("stopReason").GetString());
        Assert.Equal(stored.GetProperty("objective").GetDouble(), Run("verify maxcut ^deletion-code.mis ~best.json --json").Objective);
    }

    [UnixFact]
    public void A_closed_pipe_ends_a_batch_quietly()
    {
        // The second input would take ten minutes, and the first arrives only when the pipe is closed.
        Transcript run = Spawn("solve maxcut - ^deletion-code.mis --time 10m --threads 1 --json", process =>
        {
            process.StandardOutput.Close();
            process.StandardInput.Write(Path3);
            process.StandardInput.Close();
        }, readsOutput: false);
        Assert.Equal(141, run.Code);
        Assert.DoesNotContain("error", run.Error);
    }

    [LinuxFact]
    public void A_plain_solve_loads_nothing_for_reports_or_clusters()
    {
        string loaded = "";
        Spawn(LongRun, process =>
        {
            WaitUntil(() => File.Exists(PathOf("best.json")));
            loaded = File.ReadAllText($"/proc/{process.Id}/maps");
            process.Kill();
        });
        Assert.Contains("System.CommandLine.dll", loaded);
        Assert.DoesNotMatch(@"/(OxyPlot|Orleans|StackExchange|Reheat\.Cluster)[^/]*dll", loaded);
    }

    private Task<Transcript> RunAside(string line, Stream input, Interruption interruption) =>
        Task.Factory.StartNew(() => Run(line, input, interruption), TaskCreationOptions.LongRunning).WaitAsync(Patience);

    private Transcript Spawn(string line, Action<Process> meanwhile, bool readsOutput = true)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [typeof(App).Assembly.Location, .. Arguments(line)])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        try
        {
            meanwhile(process);
            Assert.True(process.WaitForExit(Patience));
            return new(process.ExitCode, readsOutput ? process.StandardOutput.ReadToEnd() : "", process.StandardError.ReadToEnd());
        }
        finally
        {
            process.Kill();
        }
    }
}
