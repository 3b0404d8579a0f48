using System.Text.Json;
using CsCheck;

namespace Reheat.Cli.Tests;

/// <summary><c>--output</c>, <c>--start</c> and <c>--fix</c>.</summary>
public sealed class AnswerFileTests : CommandTest
{
    [Theory]
    [InlineData("a.csv", "label,value\n1,1\n2,0\n3,1\n")]
    [InlineData("a.csv --solutions 2", "label,value,value_2\n1,1,")]
    [InlineData("a.part.2", "1\n0\n1\n")]
    [InlineData("a.json", """{"schema":1,"file":"-","problem":"mis","objective":2,"feasible":true,"selected":[1,3],""")]
    [InlineData("a.json --output-format lines", "1\n0\n1\n")]
    public void The_name_chooses_the_form_and_nothing_else_is_left_behind(string output, string beginning)
    {
        Assert.Equal(0, Run($"solve mis - --steps 50 --output ~{output}", Path3).Code);
        Assert.StartsWith(beginning, File.ReadAllText(Assert.Single(Directory.GetFiles(Folder))));
    }

    [Fact]
    public void A_dash_prints_the_answer_in_place_of_the_summary() => Assert.Equal("1\n0\n1\n", Run("solve mis - --output - --output-format lines", Path3).Output);

    [Theory]
    [InlineData("mis", "names.json", 4)]
    [InlineData("mis", "names-running.json", 4)]
    [InlineData("mis", "names.csv", 4)]
    [InlineData("mis", "names.txt", 4)]
    [InlineData("mis", "names-batch.jsonl", 4)]
    [InlineData("partition", "names-parts.json", 2)]
    public void Files_that_earlier_releases_stored_still_open(string problem, string file, int objective)
    {
        // These files are never regenerated. A release that writes another form adds its own.
        string stored = Path.Join(AppContext.BaseDirectory, "Stored");
        File.Copy(Path.Join(stored, "graph.json"), PathOf("graph.json"));
        File.Copy(Path.Join(stored, file), PathOf(file));
        Assert.Equal(objective, Run($"verify {problem} ~graph.json ~{file} --json").Objective);
    }

    [Fact]
    public void Any_labels_come_back_exactly_and_none_starts_a_formula()
    {
        Gen<string> label = Gen.OneOfConst("=", "+", "-", "@", "'", "\"", ",", ";", " ", "\t", "\r", "\n", "#", "1", "0", "c", "é", "{", "label", "value").Array[0, 3].Select(string.Concat);
        label.HashSet[2, 8].Sample(
            labels =>
            {
                Write("g.json", JsonSerializer.Serialize(new { nodes = labels.Select(id => new { id }), links = labels.Skip(1).Select(target => new { source = labels.First(), target }) }));
                foreach (string file in (string[])["a.csv", "a.json"])
                {
                    string assignment = Run($"solve maxcut ~g.json --steps 20 --seed 1 --output ~{file} --json").Json.GetProperty("assignment").GetRawText();
                    Assert.Equal(labels.Count - 1, Run($"verify maxcut ~g.json ~{file} --json").Objective);
                    Assert.Equal(assignment, Run($"solve maxcut ~g.json --steps 1 --fix ~{file} --json").Json.GetProperty("assignment").GetRawText());
                }

                Assert.DoesNotMatch("(^label,value|,[01])\n\"\\s*[-=+@]", Read("a.csv"));
            },
            seed: "0000000000a1",
            iter: 150,
            threads: 1);
    }

    [Theory]
    [InlineData("--output ~g.mis", "inputs are never overwritten")]
    [InlineData("--trace ~sub/../g.mis", "inputs are never overwritten")]
    [InlineData("--fix ~pins.csv --output ~pins.csv", "inputs are never overwritten")]
    [InlineData("--start ~pins.csv --report ~pins.csv", "inputs are never overwritten")]
    [InlineData("--output ~a --trace ~a", "already in use for --output")]
    [InlineData("--output ~none/a.json", "its folder does not exist")]
    [InlineData("--report ~", "it is a folder")]
    public void A_bad_output_is_refused_before_reading(string options, string cause)
    {
        Write("g.mis", Path3);
        Write("pins.csv", "1,1\n");
        Transcript run = Run($"solve mis ~g.mis {options}");
        run.AssertRefused(cause);
        Assert.DoesNotContain("read as", run.Error);
        Assert.Equal([Path3, "1,1\n"], Directory.GetFiles(Folder).Order().Select(File.ReadAllText));
    }

    [UnixFact]
    public void Links_neither_hide_an_input_nor_get_replaced()
    {
        Write("real/g.mis", Path3);
        Directory.CreateSymbolicLink(PathOf("other"), "real");
        Run("solve mis ~real/g.mis --output ~other/g.mis").AssertRefused("never overwritten");
        File.CreateSymbolicLink(PathOf("latest"), "other/answer");
        Run("solve mis ~real/g.mis --output ~latest");
        Assert.Equal("1\n0\n1\n", Read("real/answer"));
    }

    [Fact]
    public void A_failed_run_leaves_the_old_output_alone()
    {
        Write("a.json", "old");
        Assert.Equal(2, Run("solve mis - --output ~a.json --trace ~t.csv --report ~r.html", "p edge 2 1\ne 1 7\n").Code);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder))));
    }

    [Theory]
    [InlineData("mis", "a.json")]
    [InlineData("cover", "a.csv")]
    [InlineData("maxcut", "a.txt")]
    [InlineData("partition --parts 4", "a.part.4")]
    public void One_step_from_a_start_is_no_worse_than_it(string problem, string file)
    {
        double first = Run($"solve {problem} ^deletion-code.mis --steps 300 --seed 1 --output ~{file} --json").Objective;
        JsonElement next = Run($"solve {problem} ^deletion-code.mis --method pas --steps 1 --start ~{file} --output ~{file} --json").Json;
        double gain = next.GetProperty("objective").GetDouble() - first;
        Assert.True(next.GetProperty("sense").GetString() == "maximize" ? gain >= 0 : gain <= 0);
    }

    [Fact]
    public void An_infeasible_start_is_noted_and_repaired()
    {
        Write("start", "1\n1\n1\n");
        Transcript run = Run("solve mis - --start ~start --steps 50 --json", Path3);
        Assert.Equal(2, run.Objective);
        Assert.Contains("the start is not feasible", run.Error);
    }

    [Theory]
    [InlineData("2,1")]
    [InlineData("2 1\n")]
    [InlineData("2\n")]
    [InlineData("{\"2\": true}")]
    [InlineData("{\"selected\": [2]}")]
    [InlineData("Vertex;Pinned\r\n1;\r\n2;1\r\n;\r\n")]
    public void Pins_hold_in_any_form(string pins)
    {
        Write("pins", pins);
        Assert.Equal("[2]", Run("solve mis - --fix ~pins --steps 50 --json", Path3).Json.GetProperty("selected").GetRawText());
    }

    [Theory]
    [InlineData("1,1\n2,1\n", "pins: The pins contradict each other: 1 and 2 are both selected, but an edge joins them")]
    [InlineData("1,1\n1,0\n", "pins, line 2: the value of '1' is given as both 1 and 0")]
    [InlineData("1,1\n0,1\n", "pins, line 2: the problem has no vertex '0'")]
    [InlineData("1,7\n", "pins, line 1: The value of 1 is 7")]
    public void Bad_pins_are_explained(string pins, string cause)
    {
        Write("pins", pins);
        Run("solve mis - --fix ~pins", Path3).AssertRefused(cause);
    }
}
