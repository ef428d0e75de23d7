# The cases that run in the guest, under busybox sh. DAHDI channels 1 to 31 are looped to 32 to 62.
# In each, one mode of the driver faces sigtab's own HDLC on a clear channel.

# configure [LINE...]: makes every channel clear, except as these lines of system.conf say.
configure() {
	taken=,
	for line; do taken=$taken${line#*=},; done
	{
		printf '%s\n' dynamic=loc,1:0,31,0 dynamic=loc,1:1,31,0 "$@"
		for n in $(seq 62); do
			case $taken in *,$n,*) ;; *) echo "clear=$n" ;; esac
		done
	} >/etc/dahdi/system.conf
	dahdi_cfg
}

# A card ticks every millisecond, and so does dahdi_dummy. Without it, DAHDI's own timer ticks every 4 ms.
tick_as_a_card() { grep -q dahdi_dummy /proc/modules || insmod /mod/dahdi_dummy.ko; }

# within SECONDS COMMAND...: waits until the command succeeds.
within() {
	tries=$(($1 * 5))
	shift
	until "$@"; do
		tries=$((tries - 1))
		[ $tries -gt 0 ] || { echo "never true: $*"; return 1; }
		sleep 0.2
	done
}

# link NAME LINE [FLAG...]: starts one end, which sends what is written to the file NAME.in.
link() {
	name=$1 line=$2
	shift 2
	cp msus $name.in
	tail -n +1 -f $name.in | sigtab link --line "$line" --emergency "$@" >$name.out 2>$name.log &
	echo $! >$name.pid
}

# exchange NEAR FAR [FLAG...]: starts two ends, and requires that each receives all MSUs of the other.
exchange() {
	near=$1 far=$2
	shift 2
	link a "$near" "$@"
	link b "$far" "$@"
	within 8 cmp -s msus a.out && within 2 cmp -s msus b.out
}

stop() {
	killall -q "${1:--TERM}" sigtab tail
	wait
}

case_slow_timer() {
	! grep -q dahdi_dummy /proc/modules && exchange dahdi:3 dahdi:34
}

# The far end is killed, so its channel sends ones.
notices_dead_peer() {
	tick_as_a_card
	exchange dahdi:$1 dahdi:$(($1 + 31)) || return 1
	kill -KILL $(cat b.pid)
	[ -z "$2" ] || echo "$2" >>a.in
	within 5 grep -qi 'out of service' a.log
}

case_clear() { notices_dead_peer 1; }
# The driver's HDLC reports ones only if they begin within a frame, so in these modes the sure sign
# that the peer is gone is an MSU that is not acknowledged.
case_rawhdlc() { notices_dead_peer 2 8301020304; }
case_fcshdlc() { notices_dead_peer 3 8301020304; }
case_mtp2() { notices_dead_peer 4 8301020304; }

case_rate_after_a_crash() {
	tick_as_a_card
	exchange 'dahdi:5?mode=fcshdlc&rate=56' 'dahdi:36?mode=fcshdlc&rate=56' --rate 56000 || return 1
	stop -KILL
	exchange 'dahdi:5?mode=fcshdlc' dahdi:36
}

case_overrun() {
	tick_as_a_card
	exchange dahdi:1 dahdi:32 || return 1
	kill -STOP $(cat a.pid)
	sleep 0.5
	kill -CONT $(cat a.pid)
	within 5 grep -qi overrun a.log
}

case_v5_call() {
	tick_as_a_card
	configure
	cat >v5.yaml <<-END
		links: [{id: 1}]
		channels: [{id: 1, link: 1, slot: 16}]
		pstnChannel: 1
		pstn: [{first: 1, count: 2}]
	END
	touch le.in an.in
	tail -f le.in | sigtab v5 le --config v5.yaml --line dahdi:1 >le.log 2>&1 &
	tail -f an.in | sigtab v5 an --config v5.yaml --line dahdi:32 >an.log 2>&1 &
	within 30 grep -qs 'PortUnblocked port=1' le.log && within 5 grep -q 'PortUnblocked port=1' an.log || return 1
	echo 'off hook 1' >>an.in
	within 5 grep -q BearerAllocated an.log || return 1
	echo 'dial 1 4' >>an.in
	within 5 grep -q 'Digit port=1 digit=4' le.log && ! grep Misconnected le.log an.log
}

case_sctp() {
	CI=true line.test -test.run SCTP -test.v >sctp.log 2>&1 && grep -q '^--- PASS' sctp.log && ! grep '^--- SKIP' sctp.log
}

case_m2pa() {
	exchange sctp-listen:3565 sctp:127.0.0.1:3565 --m2pa
}

# numbered OPC DPC FROM BELOW: prints MSUs whose SLS goes round. DPC is the first octet of the label, and OPC the next two.
numbered() { awk "BEGIN { for (i = $3; i < $4; i++) printf \"85$2$1%x0%06x\\n\", i % 16, i }"; }

# traffic FROM BELOW: gives MSUs to both points.
traffic() {
	numbered 4000 02 $1 $2 >>a.in
	numbered 8000 01 $1 $2 >>b.in
}

both_say() { grep -q "$1" a.log && grep -q "$1" b.log; }
both_have() { [ $(wc -l <a.out) -ge $1 ] && [ $(wc -l <b.out) -ge $1 ]; }
both_changed_back() { [ $(grep -c 'link 1: changed back$' a.log) -gt $1 ] && [ $(grep -c 'link 1: changed back$' b.log) -gt $2 ]; }

# in_order SENT RECEIVED: requires the same MSUs, in the same order for each SLS.
in_order() {
	for sls in 0 1 2 3 4 5 6 7 8 9 a b c d e f; do
		[ "$(grep "^.\{8\}$sls" $1)" = "$(grep "^.\{8\}$sls" $2)" ] || return 1
	done
}

# Two points with two M2PA links. The address of one link goes dead under traffic, and comes back.
case_changeover() {
	touch a.in b.in a.log b.log a.out b.out
	tail -n +1 -f a.in | sigtab mtp3 --point-code 1 --adjacent 2 --line sctp-listen:127.0.0.2:3566 --line sctp-listen:127.0.0.3:3566 >a.out 2>a.log &
	tail -n +1 -f b.in | sigtab mtp3 --point-code 2 --adjacent 1 --line sctp:127.0.0.2:3566 --line sctp:127.0.0.3:3566 >b.out 2>b.log &
	within 20 both_say 'link 0: available' && within 20 both_say 'link 1: available' || return 1
	traffic 0 100
	within 5 both_have 100 || return 1
	before="$(grep -c 'link 1: changed back$' a.log) $(grep -c 'link 1: changed back$' b.log)"
	ip route add blackhole 127.0.0.3/32 table local || return 1
	traffic 100 200
	within 10 both_say 'link 1: changed over$' && within 5 both_have 200
	changed_over=$?
	ip route del blackhole 127.0.0.3/32 table local
	[ $changed_over = 0 ] && within 90 both_changed_back $before || return 1
	traffic 200 300
	within 5 both_have 300 && in_order a.in b.out && in_order b.in a.out
}

awk 'BEGIN { for (i = 0; i < 30; i++) printf "83%08x\n", i }' >msus
status=0
for chosen in ${*:-$(sed -n 's/^case_\([a-z0-9_]*\)().*/\1/p' "$0")}; do
	configure rawhdlc=2 dchan=3 mtp2=4
	if case_$chosen; then
		echo "ok $chosen"
	else
		echo "FAILED $chosen"
		tail -n 20 *.log
		status=1
	fi
	stop 2>/dev/null
	rm -f *.log *.in *.out *.pid
done
exit $status
