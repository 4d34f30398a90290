# Turns the results.csv of the suite into Markdown. `roads` is the name of the road network.

# Fills `cell` from a line of CSV.
function split_csv(line,    count) {
    for (line = line ","; match(line, /^("([^"]|"")*"|[^,"]*),/); line = substr(line, RLENGTH + 1))
        cell[++count] = substr(line, 1, RLENGTH - 1)
    return count
}

function field(name) {
    return cell[column[name]]
}

function fail(reason) {
    print "The suite has no table: " reason "." >"/dev/stderr"
    failed = 1
    exit 1
}

# Lists keep the order in which their items first came.
function enlist(list, item) {
    if (!((list, item) in listed))
        items[list, ++size[list]] = item
    listed[list, item]
}

function shown(speedup) {
    return sprintf(speedup < 999.5 ? "%.3g" : "%.0f", speedup)
}

function shown_size(n,    power) {
    power = int(log(n) / log(2) + 0.5)
    return 2 ^ power == n ? "2^" power : n
}

function on_each_network(problem, family,    i, text) {
    for (i = 1; i <= size["networks"]; i++)
        text = text (i > 1 ? " / " : "") shown(speedup[problem, family, items["networks", i]])
    return text
}

function print_problem(problem,    i, family) {
    printf "| %s | %s |", problem, shown_size(n_of[problem])
    for (i = 1; i <= most_families; i++) {
        family = items[problem, i]
        printf " %s |", family == "" ? "" : "`" family "` " on_each_network(problem, family)
    }
    if (road_n)
        printf " %s |", (problem in road_of) ? on_each_network(problem, road_of[problem]) : ""
    print ""
}

function print_problems(    i, networks) {
    for (i = 1; i <= size["networks"]; i++)
        networks = networks (i > 1 ? " / " : "") "`" items["networks", i] "`"
    printf "\n## Simulated speedup of the suite, p = %d\n\n", p
    printf "Each cell has the speedups on %s, best of %s. Every answer is verified.\n", networks, repeat
    if (road_n)
        printf "The roads are %s, with n = %d; tree problems get a random spanning tree of it.\n", roads, road_n
    printf "\n| Problem | n | Families |"
    for (i = 2; i <= most_families; i++)
        printf " |"
    print road_n ? " Roads |" : ""
    for (i = 1; i <= 2 + most_families + (road_n > 0); i++)
        printf "|---"
    print "|"
    for (i = 1; i <= size["problems"]; i++)
        print_problem(items["problems", i])
}

function shown_case(name, network,    part) {
    split(name, part, SUBSEP)
    return shown(speedup[name, network]) ", " part[1] " on `" part[2] "`"
}

function print_mean(title, group, network,    i, name, sum, least, greatest) {
    least = greatest = items[group, 1]
    for (i = 1; i <= size[group]; i++) {
        name = items[group, i]
        sum += log(speedup[name, network])
        if (speedup[name, network] < speedup[least, network])
            least = name
        if (speedup[name, network] > speedup[greatest, network])
            greatest = name
    }
    printf "| %s | %d | `%s` | %s | %s | %s |\n", title, size[group], network, shown(exp(sum / size[group])),
        shown_case(least, network), shown_case(greatest, network)
}

function print_means(title, group,    i) {
    for (i = 1; size[group] && i <= size["networks"]; i++)
        print_mean(title, group, items["networks", i])
}

NR == 1 {
    for (i = split_csv($0); i > 0; i--)
        column[cell[i]] = i
    next
}

{
    split_csv($0)
    problem = field("problem")
    is_generated = field("generator") != ""
    family = field(is_generated ? "generator" : "input")
    network = field("platform")
    if (field("status") != "ok" || field("verified") != "true" || field("speedup") + 0 <= 0)
        fail(problem " on " family " has no verified speedup")
    if ((problem, family, network) in speedup)
        fail(problem " on " family " has several rows; give each key one value")
    speedup[problem, family, network] = field("speedup") + 0
    p = field("p")
    repeat = field("repeat_rule") == "fixed" ? field("repeat") : "several"

    enlist("networks", network)
    enlist("problems", problem)
    enlist("all", problem SUBSEP family)
    if (is_generated) {
        enlist("generated", problem SUBSEP family)
        enlist(problem, family)
        n_of[problem] = field("n") + 0
        most_families = size[problem] > most_families ? size[problem] : most_families
    } else {
        road_of[problem] = family
        road_n = field("n") + 0
    }
    if (field("section") == "trees" && (family == "uniform" || !is_generated))
        enlist("deep trees", problem SUBSEP family)
}

END {
    if (failed)
        exit 1
    if (NR < 2 || NR - 1 != size["all"] * size["networks"])
        fail("not every case ran on every network")
    print_problems()
    print "\n## Geometric means of these simulated speedups\n"
    print "| Over | Cases | Network | Mean | Least | Greatest |"
    print "|---|---|---|---|---|---|"
    print_means("The generated suite", "generated")
    if (road_n)
        print_means("The suite with the roads", "all")
    print_means("Tree problems on `uniform`" (road_n ? " and the road tree" : ""), "deep trees")
}
