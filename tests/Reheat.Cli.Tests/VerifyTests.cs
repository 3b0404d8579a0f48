using CsCheck;

namespace Reheat.Cli.Tests;

public sealed class VerifyTests : CommandTest
{
    public VerifyTests() => Write("g.mis", Cycle5);

    [Theory]
    [InlineData("mis", "1\n0\n1\n0\n0\n", 2)]
    [InlineData("mis", "\uFEFF1\r\n0\r\n1.0\r\n0\r\n0\r\n\r\n", 2)]
    [InlineData("mis", "10100", 2)]
    [InlineData("mis", "1\n3\n", 2)]
    [InlineData("mis", "3 1", 2)]
    [InlineData("mis", "1", 1)]
    [InlineData("mis", "[1, 3]", 2)]
    [InlineData("mis", "[]", 0)]
    [InlineData("mis", "[1,0,1,0,0]", 2)]
    [InlineData("mis", "# found by a solver, quickly\nnode,in set\n1,TRUE\n2,false\n4,1\n", 2)]
    [InlineData("clique", "c a clique\ns clq 2\nv 1\nv 2\n", 2)]
    [InlineData("cover", "s vc 5 3\n1\n3\n4\n", 3)]
    [InlineData("cover", "1 2 3 4 5", 5)]
    [InlineData("maxcut", "1 -1 1 -1 -1\n", 4)]
    [InlineData("maxcut", "1 0\n2 1\n3 1\n4 1\n5 1\n", 2)]
    [InlineData("maxcut", """{"1":0,"2":1,"3":0,"4":1,"5":1}""", 4)]
    [InlineData("partition", "0\n0\n1\n1\n2\n", 3)]
    [InlineData("partition --imbalance 0.5", "0\n0\n0\n0\n1\n", 2)]
    public void Other_solvers_answers_are_scored(string problem, string answer, int objective) =>
        Assert.Equal(objective, Run($"verify {problem} ~g.mis - --json", answer).Objective);

    [Fact]
    public void A_list_of_names_may_hold_blanks_and_commas()
    {
        Write("g.csv", "source,target\n\"Biel, BE\",Bern\nBern,La Chaux\n");
        Assert.Equal("Valid      independent set of size 2\n", Run("verify mis ~g.csv -", "Biel, BE\nLa Chaux\n").Output);
    }

    [Theory]
    [InlineData("mis", "1 3 4", "3 and 4 are both selected, but an edge joins them")]
    [InlineData("clique", "1 3", "1 and 3 are both selected, but no edge joins them")]
    [InlineData("cover", "1 3", "an edge joins 4 and 5, but neither is selected")]
    [InlineData("partition", "0 0 0 0 0", "part 0 weighs 5, above the balance limit of 3")]
    [InlineData("partition --parts 3", "0 0 0 1 1", "part 0 weighs 3, above the balance limit of 2")]
    [InlineData("mis", """{"objective":3,"selected":[1,3]}""", "it claims the objective 3, but has 2")]
    public void The_first_fault_is_named(string problem, string answer, string fault)
    {
        Transcript text = Run($"verify {problem} ~g.mis -", answer);
        Transcript json = Run($"verify {problem} ~g.mis - --json", answer);
        Assert.Equal((1, 1), (text.Code, json.Code));
        Assert.Contains(fault, text.Output);
        Assert.Equal((false, fault), (json.Lines[0].GetProperty("valid").GetBoolean(), json.Lines[0].GetProperty("fault").GetString()));
    }

    [Theory]
    [InlineData("mis", "", "empty")]
    [InlineData("mis", "1\n0\n1\n0\n", "4 values, but the problem has 5 vertices")]
    [InlineData("mis", "1010", "4 values, but the problem has 5 vertices")]
    [InlineData("mis", "3\n0\n", "line 2: the problem has no vertex '0' (its first is '1')")]
    [InlineData("mis", "{\"selected\":[1,\n", "cut short")]
    [InlineData("mis", """{"schema":2,"selected":[1]}""", "later release")]
    [InlineData("mis", """{"file":"a","selected":[]} {"file":"b","selected":[]}""", "none of its 2 answers")]
    [InlineData("maxcut", """{"selected":[1]}""", "needs a value for each")]
    [InlineData("maxcut", "1,0\n2,1\n", "no value for the vertex '3'")]
    [InlineData("maxcut", "0\n1\n-1\n1\n1\n", "line 3")]
    [InlineData("maxcut", "0\n1\n0.5\n1\n1\n", "line 3: the value of '3' should be a whole number")]
    [InlineData("partition --parts 2", "0\n1\n2\n1\n1\n", "line 3")]
    public void An_answer_that_does_not_fit_is_refused(string problem, string answer, string cause) =>
        Run($"verify {problem} ~g.mis -", answer).AssertRefused(cause);

    [Fact]
    public void Any_text_gives_a_verdict_or_our_own_error()
    {
        Gen<string> piece = Gen.OneOfConst("1", "0", "3", "-1", "9999999", ",", ";", " ", "\n", "\r", "\"", "{", "}", "[", "]", ":", "\"selected\":", "\"assignment\":", "\"parts\":", "\"\\ud800\"", "c", "v", "#");
        Gen.Select(Gen.OneOfConst("mis", "maxcut", "partition"), piece.Array[0, 12].Select(string.Concat)).Sample(
            (problem, answer) => Run($"verify {problem} ~g.mis -", answer).Code is 0 or 1 or 2, seed: "0000000000a2", iter: 1500, threads: 1);
    }
}
